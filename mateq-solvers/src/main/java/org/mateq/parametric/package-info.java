/** Linear systems that depend on parameters, random or listed, solved for all their values at once in low rank. */
package org.mateq.parametric;
