/** Internal. The host's part of an event search, for the library and the command alike. */
@NullMarked
package io.registor.host.internal.events;

import org.jspecify.annotations.NullMarked;
