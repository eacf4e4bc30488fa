/**
 * Four convolution engines behind one interface. They know nothing of files, threads or devices.
 *
 * <pre>{@code
 * Warmup.run();
 * Convolver room = EngineSpec.of(Engine.NON_UNIFORM).create(Taps.stereo(leftResponse, rightResponse));
 * room.process(left, right, frames); // in place, in blocks of any size, with no latency
 * }</pre>
 *
 * <p>Start Java with {@code --add-modules=jdk.incubator.vector}. Without it the engines take several times as long.
 */
@NullMarked
package apse.engine;

import org.jspecify.annotations.NullMarked;
