/** What the solvers for large systems share: how they see a system, and how they can be tuned. */
package org.mateq.lowrank;
