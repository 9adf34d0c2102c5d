/** Recordings: their frames, their log, and what ffmpeg makes of them. */
@NullMarked
package dev.codeloop.shared.ui.video;

import org.jspecify.annotations.NullMarked;
