/** What the data holds once it is read and gridded: each column's count, gaps and range. */
@NullMarked
package io.lagwise.inspect;

import org.jspecify.annotations.NullMarked;
