/** Example problems of any size. {@link org.mateq.models.Model} lists them. */
package org.mateq.models;
