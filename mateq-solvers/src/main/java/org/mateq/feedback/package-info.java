/** LQR gains for plants that low-rank solvers cannot take: full-rank weights, bare operators, very many actuators. */
package org.mateq.feedback;
