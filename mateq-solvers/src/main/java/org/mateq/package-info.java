/**
 * What all solvers share: options, reports and the three failures.
 *
 * <p>An equation is an immutable value that is validated when it is made. Solving it never changes its inputs, gives
 * the same answer on every run and is safe from any thread. A solver whose thread is interrupted throws {@link
 * java.util.concurrent.CancellationException}. The interfaces of this package are implemented by the library alone,
 * and may gain methods.
 */
package org.mateq;
