/** Balanced reduction of linear systems that switch between modes. */
package org.mateq.switched;
