/** Internal. Drives as tasks see them: connections, retries, files and their splits. */
@NullMarked
package io.registor.spark.drive;

import org.jspecify.annotations.NullMarked;
