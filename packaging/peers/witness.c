// Stands outside the program under test, as the JACK client "card": plays noise and MIDI to it, and times its cycles.
// That is `witness time`. With no word it only plays, and `witness copy` is the least that a live effect can be.
//
// MIDI is read from standard input, as three bytes a message. Each line of output is a word and two numbers:
//   slow BEGIN END    the program took over half a period, from the card's turn until the next client's (microseconds)
//   stallN BEGIN END  core N did not run a timer thread that outranks all others
//   silent BEGIN END  the program gave only zeros in this cycle
//   delay FRAMES 0    how late the dry sound comes back, or -1 if it does not stand out; once a second
#define _GNU_SOURCE
#include <jack/jack.h>
#include <jack/midiport.h>
#include <jack/ringbuffer.h>
#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { TICK_US = 1000, STALL_US = 300, TIMER_PRIORITY = 95, EXCERPT = 16384, LONGEST_DELAY = 1024, EVENTS = 1 << 16 };

static struct { const char *_Atomic what; long begin, end; } events[EVENTS];
static atomic_uint noted;
static jack_port_t *out[2], *in[2], *pedals;
static jack_ringbuffer_t *midi;
static float sent[EXCERPT], returned[EXCERPT];
static atomic_int recorded;
static atomic_long turn_ended;
static long half_period_us;

static long now_us(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000000L + now.tv_nsec / 1000;
}

static void note(const char *what, long begin, long end) {
  unsigned at = noted++ % EVENTS;
  events[at].begin = begin;
  events[at].end = end;
  events[at].what = what;
}

static int copy(jack_nframes_t frames, void *unused) {
  for (int side = 0; side < 2; side++) {
    memcpy(jack_port_get_buffer(out[side], frames), jack_port_get_buffer(in[side], frames), frames * sizeof(float));
  }
  return 0;
}

static int play(jack_nframes_t frames, void *unused) {
  static unsigned noise = 1;
  float *back = jack_port_get_buffer(in[0], frames), *left = jack_port_get_buffer(out[0], frames);
  float *right = jack_port_get_buffer(out[1], frames);
  int sounding = 0;
  for (unsigned i = 0; i < frames; i++) {
    left[i] = (int)(noise = noise * 1664525 + 1013904223) * 0x1p-35f;
    right[i] = (int)(noise = noise * 1664525 + 1013904223) * 0x1p-35f;
    sounding |= back[i] != 0;
  }
  if (recorded < EXCERPT) {
    memcpy(sent + recorded, left, frames * sizeof(float));
    memcpy(returned + recorded, back, frames * sizeof(float));
    recorded += frames;
  }
  if (!sounding) note("silent", now_us(), now_us());
  void *messages = jack_port_get_buffer(pedals, frames);
  jack_midi_clear_buffer(messages);
  if (jack_ringbuffer_read_space(midi) >= 3) jack_ringbuffer_read(midi, (char *)jack_midi_event_reserve(messages, 0, 3), 3);
  turn_ended = now_us();
  return 0;
}

static int time_cycle(jack_nframes_t frames, void *unused) {
  long begin = turn_ended, end = now_us();
  if (end - begin > half_period_us) note("slow", begin, end);
  return 0;
}

static void *watch_core(void *core) {
  cpu_set_t cores;
  CPU_ZERO(&cores);
  CPU_SET((long)core, &cores);
  pthread_setaffinity_np(pthread_self(), sizeof cores, &cores);
  if (pthread_setschedparam(pthread_self(), SCHED_FIFO, &(struct sched_param){TIMER_PRIORITY})) {
    fputs("witness: real-time priority is refused\n", stderr);
    exit(1);
  }
  char what[32];
  snprintf(what, sizeof what, "stall%ld", (long)core);
  for (long due = now_us() + TICK_US;; due = now_us() + TICK_US) {
    clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &(struct timespec){due / 1000000, due % 1000000 * 1000}, NULL);
    if (now_us() - due > STALL_US) note(what, due, now_us());
  }
}

static void *read_midi(void *unused) {
  for (char message[3]; fread(message, 3, 1, stdin) == 1;) jack_ringbuffer_write(midi, message, 3);
  return NULL;
}

static int delay(void) {
  int best = 0;
  float highest = 0, second = 0;
  for (int lag = 0; lag < LONGEST_DELAY; lag++) {
    float match = 0;
    for (int i = LONGEST_DELAY; i < EXCERPT; i++) match += returned[i] * sent[i - lag];
    match = fabsf(match);
    second = fmaxf(second, fminf(match, highest));
    if (match > highest) highest = match, best = lag;
  }
  return highest > 2 * second ? best : -1;
}

static jack_client_t *join(const char *name, JackProcessCallback cycle) {
  jack_client_t *client = jack_client_open(name, JackNoStartServer, NULL);
  if (!client) exit(1);
  jack_set_process_callback(client, cycle, NULL);
  return client;
}

static jack_port_t *port(jack_client_t *client, const char *name, int flags) {
  return jack_port_register(client, name, JACK_DEFAULT_AUDIO_TYPE, flags, 0);
}

int main(int argc, char **argv) {
  int copying = argc > 1 && !strcmp(argv[1], "copy"), timing = argc > 1 && !strcmp(argv[1], "time");
  jack_client_t *client = copying ? join("copy", copy) : join("card", play);
  for (int side = 0; side < 2; side++) {
    out[side] = port(client, side ? "capture_2" : "capture_1", JackPortIsOutput);
    in[side] = port(client, side ? "playback_2" : "playback_1", JackPortIsInput);
  }
  pedals = jack_port_register(client, "pedals", JACK_DEFAULT_MIDI_TYPE, JackPortIsOutput, 0);
  midi = jack_ringbuffer_create(4096);
  jack_activate(client);
  for (int side = 0; copying && side < 2; side++) {
    jack_connect(client, side ? "card:capture_2" : "card:capture_1", jack_port_name(in[side]));
    jack_connect(client, jack_port_name(out[side]), side ? "card:playback_2" : "card:playback_1");
  }
  if (!timing) pause();

  half_period_us = 500000L * jack_get_buffer_size(client) / jack_get_sample_rate(client);
  jack_client_t *after = join("after", time_cycle);
  port(after, "in", JackPortIsInput);
  jack_activate(after);
  pthread_t thread;
  pthread_create(&thread, NULL, read_midi, NULL);
  for (long core = 0; core < sysconf(_SC_NPROCESSORS_ONLN); core++) pthread_create(&thread, NULL, watch_core, (void *)core);
  for (unsigned told = 0;; sleep(1)) {
    for (; events[told % EVENTS].what; events[told++ % EVENTS].what = NULL) {
      printf("%s %ld %ld\n", events[told % EVENTS].what, events[told % EVENTS].begin, events[told % EVENTS].end);
    }
    if (recorded >= EXCERPT) {
      printf("delay %d 0\n", delay());
      recorded = 0;
    }
    fflush(stdout);
  }
}
