/** Station series in NetCDF-4 files, by the CF conventions. */
@NullMarked
package io.lagwise.ingest.netcdf;

import org.jspecify.annotations.NullMarked;
