/** Green's functions of semi-infinite periodic leads, and transmission through a device between two of them. */
package org.mateq.green;
