/** Internal. DH-HMAC-CHAP, the in-band authentication of NVMe 2.0, section 8.13.5. */
@NullMarked
package io.registor.protocol.auth;

import org.jspecify.annotations.NullMarked;
