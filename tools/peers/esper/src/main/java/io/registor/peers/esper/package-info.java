/** Internal. The peer of {@code bench events}, which is no part of Registor's jars. */
@NullMarked
package io.registor.peers.esper;

import org.jspecify.annotations.NullMarked;
