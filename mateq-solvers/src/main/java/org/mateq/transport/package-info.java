/** Nonsymmetric Riccati equations of particle transport and fluid queues, and Chandrasekhar's H-function. */
package org.mateq.transport;
