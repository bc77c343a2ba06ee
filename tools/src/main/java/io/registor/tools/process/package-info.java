/** Internal. What a command has of its process: arguments, streams and file names, all as bytes. */
@NullMarked
package io.registor.tools.process;

import org.jspecify.annotations.NullMarked;
