/** Internal. The commands that show files inside a drive, and where they lie. */
@NullMarked
package io.registor.tools.files;

import org.jspecify.annotations.NullMarked;
