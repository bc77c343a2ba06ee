/** Internal. Modelled time. Nothing here touches data, threads or a real clock. */
@NullMarked
package io.registor.device.model;

import org.jspecify.annotations.NullMarked;
