/** Model reduction, and the frequency responses by which it is judged. */
package org.mateq.reduction;
