/** The list of stations that a user gives beside the readings. */
@NullMarked
package io.lagwise.ingest.stations;

import org.jspecify.annotations.NullMarked;
