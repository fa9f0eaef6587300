/** Triage of a network: which stations are dead, nonlinear or drifting. It joins the five methods and copies none. */
@NullMarked
package io.lagwise.diagnose;

import org.jspecify.annotations.NullMarked;
