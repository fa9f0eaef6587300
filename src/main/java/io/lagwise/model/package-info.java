/** Models that are kept: their automatic choice, their stored form, and their use on other rows. */
@NullMarked
package io.lagwise.model;

import org.jspecify.annotations.NullMarked;
