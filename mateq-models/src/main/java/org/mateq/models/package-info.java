/** Example problems of any size. {@link org.mateq.models.Model} lists them. */
@NullMarked
package org.mateq.models;

import org.jspecify.annotations.NullMarked;
