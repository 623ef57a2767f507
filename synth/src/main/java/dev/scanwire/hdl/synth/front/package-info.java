/** What the front ends share: tokens, scopes and terms that fold. It may change in any release. */
@NullMarked
package dev.scanwire.hdl.synth.front;

import org.jspecify.annotations.NullMarked;
