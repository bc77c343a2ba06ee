/**
 * Internal. The requests and replies by which a host lists, attaches and follows the files of a
 * served folder.
 */
@NullMarked
package io.registor.protocol.files;

import org.jspecify.annotations.NullMarked;
