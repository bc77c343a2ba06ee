/** Internal. The PDUs of NVMe/TCP (NVMe over Fabrics 1.1, section 7.4), over any byte streams. */
@NullMarked
package io.registor.protocol.tcp;

import org.jspecify.annotations.NullMarked;
