/** Systems with a known answer, from the five papers. */
@NullMarked
package io.lagwise.simulate;

import org.jspecify.annotations.NullMarked;
