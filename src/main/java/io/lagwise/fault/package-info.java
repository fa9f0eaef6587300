/** The two ways in which lagwise refuses: a wrong call, and a station that cannot be analysed. */
@NullMarked
package io.lagwise.fault;

import org.jspecify.annotations.NullMarked;
