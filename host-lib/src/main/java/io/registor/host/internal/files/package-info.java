/** Internal. Files that lie inside a drive, and how they are found. */
@NullMarked
package io.registor.host.internal.files;

import org.jspecify.annotations.NullMarked;
