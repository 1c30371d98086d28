/** Immutable real and complex matrices, dense and sparse. Indices count from 0. */
package org.mateq.linalg;
