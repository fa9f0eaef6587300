/** The commands. One definition of each option serves the command line and job files. */
@NullMarked
package io.lagwise.cli;

import org.jspecify.annotations.NullMarked;
