/** Conformal maps of triangle meshes to the plane. */
package org.mateq.conformal;
