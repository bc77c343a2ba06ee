/**
 * Internal. Turns a command's operands into inputs: files, folders and standard input, local or in
 * a drive.
 */
@NullMarked
package io.registor.tools.inputs;

import org.jspecify.annotations.NullMarked;
