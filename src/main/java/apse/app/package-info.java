/**
 * The running program without a window. {@link apse.app.Session} plays; {@link apse.app.Workspace} also remembers.
 *
 * <h2>Lock order</h2>
 *
 * A thread that holds one of these locks may take only those further down the list.
 *
 * <ol>
 *   <li>{@code Workspace}, while it closes
 *   <li>{@code Autosave} or {@code Bookmarker}
 *   <li>{@code MidiControl}, and then {@code SetLists}
 *   <li>{@code Transport}, and then {@code Sources}
 *   <li>{@code Comparison} or {@code Beat}
 *   <li>{@code Slot}, but never both slots at once
 *   <li>any other, such as that of {@code Panel}, {@code Freeze} or {@code DemoSynth}: these take no further one
 * </ol>
 *
 * <p>A {@link apse.app.state.Watched} value runs its watchers on the thread that changes it, under whatever lock that
 * thread holds. A watcher that needs a lock further up hands its work to a {@link apse.app.state.Worker}. The {@link
 * apse.app.slot.Rack} has a thread in place of a lock: wait for it only with no lock held, as it takes the slots' locks
 * and runs callbacks. The audio thread takes no lock at all.
 */
@NullMarked
package apse.app;

import org.jspecify.annotations.NullMarked;
