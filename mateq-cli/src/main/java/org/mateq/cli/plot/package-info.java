/** Charts and pictures. */
@NullMarked
package org.mateq.cli.plot;

import org.jspecify.annotations.NullMarked;
