/**
 * Internal. A host's folder as a drive's files: finding them safely, listing them, and following
 * them as they grow and rotate.
 */
@NullMarked
package io.registor.device.folder;

import org.jspecify.annotations.NullMarked;
