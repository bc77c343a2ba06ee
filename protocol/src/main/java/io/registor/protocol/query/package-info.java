/** Internal. The part of a query that runs in the drive, and its records. */
@NullMarked
package io.registor.protocol.query;

import org.jspecify.annotations.NullMarked;
