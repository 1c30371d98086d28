/** The linear system, which every control solver takes and every reduction returns. */
package org.mateq.system;
