/*
 * An ASIO driver for AsioOnWindows, with four inputs and four outputs, that misbehaves on request as real ones do.
 * Input n carries a pattern at a level of n / 8. After each callback, the driver works out how much of that same
 * buffer's pattern each output holds. The exported variables are its switches and meters.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>
#include <objbase.h>

#define EXPORT __declspec(dllexport)
enum { CHANNELS = 4, LEAST = 64, MOST = 2048, NOT_PRESENT = -1000, INVALID_MODE = -997 };

EXPORT volatile long sample_type, preferred, rate, output_latency;
EXPORT volatile long busy, hangs_in_init, hangs_in_stop, faults_in_init, unplugged, only_preferred, rate_is_locked;
EXPORT volatile long has_no_channels, refuses_start;
EXPORT volatile long resets_on_new_buffers, panel_is_open, message_to_send, rate_to_announce;
EXPORT volatile long loads, instances, starts, cycles, readies, panels, breaches;
EXPORT volatile double gain[CHANNELS], error[CHANNELS];

typedef struct { long is_input, channel; unsigned char *halves[2]; } BufferInfo;
typedef struct { long channel, is_input, is_active, group, type; char name[32]; } ChannelInfo;
typedef struct {
  void (*buffer_switch)(long half, long direct);
  void (*rate_changed)(double rate);
  long (*message)(long selector, long value, void *message, double *option);
  void *(*timed_buffer_switch)(void *time, long half, long direct);
} Callbacks;

static struct {
  void **methods;
  DWORD owner;
  Callbacks *host;
  BufferInfo buffers[2 * CHANNELS];
  long buffer_count, frames, position;
  HANDLE thread;
  volatile long running;
} driver;

/* The layout of a sample follows from its type's code. */
static int layout(void) { return sample_type & 15; }
static int width(void) { return layout() == 0 ? 2 : layout() == 1 ? 3 : layout() == 4 ? 8 : 4; }
static double full_scale(void) {
  static const int bits[] = {[0] = 16, [1] = 24, [2] = 32, [8] = 16, [9] = 18, [10] = 20, [11] = 24};
  return ldexp(1, bits[layout()] - 1);
}
static int place(int byte) { return sample_type & 16 ? byte : width() - 1 - byte; }
typedef union { unsigned char bytes[8]; long long whole; float single; double twice; } Sample;

static void store(unsigned char *to, double value) {
  Sample sample;
  if (layout() == 3) sample.single = value;
  else if (layout() == 4) sample.twice = value;
  else sample.whole = llround(value * full_scale());
  for (int i = 0; i < width(); i++) to[place(i)] = sample.bytes[i];
}

static double fetch(const unsigned char *from) {
  Sample sample;
  sample.whole = from[place(width() - 1)] & 0x80 ? -1 : 0;
  for (int i = 0; i < width(); i++) sample.bytes[i] = from[place(i)];
  return layout() == 3 ? sample.single : layout() == 4 ? sample.twice : sample.whole / full_scale();
}

static double pattern(long frame) { return sin(0.7 * (driver.position + frame)); }

static void measure(long channel, const unsigned char *samples) {
  double match = 0, power = 0, worst = 0;
  for (long i = 0; i < driver.frames; i++) {
    match += fetch(samples + i * width()) * pattern(i);
    power += pattern(i) * pattern(i);
  }
  for (long i = 0; i < driver.frames; i++) worst = fmax(worst, fabs(fetch(samples + i * width()) - match / power * pattern(i)));
  gain[channel] = match / power;
  error[channel] = worst;
}

static void cycle(void) {
  long half = cycles & 1;
  for (BufferInfo *buffer = driver.buffers; buffer < driver.buffers + driver.buffer_count; buffer++)
    for (long i = 0; buffer->is_input && i < driver.frames; i++)
      store(buffer->halves[half] + i * width(), pattern(i) * (buffer->channel + 1) / 8);
  /* Both kinds of call, and never leave to process directly. */
  if (half) driver.host->buffer_switch(half, FALSE);
  else driver.host->timed_buffer_switch((char[256]){0}, half, FALSE);
  for (BufferInfo *buffer = driver.buffers; buffer < driver.buffers + driver.buffer_count; buffer++)
    if (!buffer->is_input) measure(buffer->channel, buffer->halves[half]);
  driver.position += driver.frames;
  cycles++;
}

static DWORD WINAPI run(void *unused) {
  for (; driver.running; Sleep(1)) {
    long selector = InterlockedExchange(&message_to_send, 0), next_rate = InterlockedExchange(&rate_to_announce, 0);
    if (selector && driver.host->message(1, selector, NULL, NULL)) driver.host->message(selector, 0, NULL, NULL);
    if (next_rate) driver.host->rate_changed(rate = next_rate);
    if (cycles > 500 && getenv("APSE_TEST_DRIVER_KILLS")) TerminateProcess(GetCurrentProcess(), 77);
    if (!unplugged) cycle();
  }
  return 0;
}

/* Counts a call from another thread than the one that made the driver. */
static void enter(void) { breaches += GetCurrentThreadId() != driver.owner; }

static long unknown(void *self) { return NOT_PRESENT; }
static ULONG release(void *self) {
  enter();
  breaches += driver.running || driver.buffer_count;
  instances--;
  return 0;
}

static long init(void *self, void *window) {
  APTTYPE type;
  APTTYPEQUALIFIER qualifier;
  enter();
  breaches += FAILED(CoGetApartmentType(&type, &qualifier)) || type == APTTYPE_MTA || !IsWindow(window);
  while (hangs_in_init) Sleep(5);
  if (faults_in_init) *(volatile long *)(ULONG_PTR)faults_in_init = 0;
  return !busy && !unplugged;
}

static void get_error_message(void *self, char *text) { strcpy(text, busy ? "Device in use" : ""); }

static long start(void *self) {
  enter();
  if (refuses_start) return NOT_PRESENT;
  starts++;
  cycle(); /* Before start has returned, and on the caller's thread. */
  driver.running = TRUE;
  driver.thread = CreateThread(NULL, 0, run, NULL, 0, NULL);
  return 0;
}

static long stop(void *self) {
  enter();
  while (hangs_in_stop) Sleep(5);
  driver.running = FALSE;
  WaitForSingleObject(driver.thread, INFINITE);
  CloseHandle(driver.thread);
  return 0;
}

static long get_channels(void *self, long *inputs, long *outputs) { return enter(), *inputs = *outputs = has_no_channels ? 0 : CHANNELS, 0; }
static long get_latencies(void *self, long *input, long *output) {
  return enter(), *input = driver.frames, *output = driver.frames + output_latency, 0;
}
static long get_buffer_size(void *self, long *least, long *most, long *best, long *step) {
  return enter(), *least = LEAST, *most = MOST, *best = preferred, *step = -1, 0;
}
static long can_sample_rate(void *self, double wanted) { return enter(), rate_is_locked && wanted != rate ? -995 : 0; }
static long get_sample_rate(void *self, double *now) { return enter(), *now = rate - 0.7, 0; }
static long set_sample_rate(void *self, double wanted) { return enter(), rate = wanted, 0; }

static long get_channel_info(void *self, ChannelInfo *info) {
  enter();
  info->type = sample_type;
  sprintf(info->name, "%s %ld", info->is_input ? "Mic" : "Line", info->channel + 1);
  return 0;
}

static long create_buffers(void *self, BufferInfo *wanted, long count, long frames, Callbacks *host) {
  enter();
  if (frames < LEAST || frames > MOST || frames & (frames - 1) || (only_preferred && frames != preferred)) return INVALID_MODE;
  for (long i = 0; i < count; i++) {
    for (int half = 0; half < 2; half++) wanted[i].halves[half] = memset(malloc(frames * 8), 0x7f, frames * 8);
    driver.buffers[i] = wanted[i];
  }
  for (int i = 0; i < CHANNELS; i++) gain[i] = error[i] = 0;
  driver.buffer_count = count;
  driver.frames = frames;
  driver.host = host;
  if (resets_on_new_buffers) host->message(3, 0, NULL, NULL);
  return 0;
}

static long dispose_buffers(void *self) {
  enter();
  breaches += driver.running;
  driver.host->buffer_switch(0, TRUE); /* A straggler, after the stop. */
  for (; driver.buffer_count; driver.buffer_count--)
    for (int half = 0; half < 2; half++) free(driver.buffers[driver.buffer_count - 1].halves[half]);
  return 0;
}

/* Modal: it returns only when the test closes it. */
static long control_panel(void *self) {
  enter();
  panel_is_open = TRUE;
  for (panels++; panel_is_open;) Sleep(5);
  return 0;
}

static long output_ready(void *self) { return readies++, 0; }

static void *methods[] = {
    unknown, unknown, release, init, unknown, unknown, get_error_message, start, stop, get_channels, get_latencies,
    get_buffer_size, can_sample_rate, get_sample_rate, set_sample_rate, unknown, unknown, unknown, get_channel_info,
    create_buffers, dispose_buffers, control_panel, unknown, output_ready};

static HRESULT WINAPI query_factory(IClassFactory *self, REFIID id, void **answer) { return *answer = self, S_OK; }
static ULONG WINAPI count_factory(IClassFactory *self) { return 1; }
static HRESULT WINAPI create(IClassFactory *self, IUnknown *outer, REFIID id, void **answer) {
  breaches += instances++ != 0;
  loads++;
  driver.methods = methods;
  driver.owner = GetCurrentThreadId();
  *answer = &driver;
  return S_OK;
}

#pragma GCC diagnostic ignored "-Wattributes"
EXPORT HRESULT WINAPI DllGetClassObject(REFCLSID kind, REFIID id, void **answer) {
  static IClassFactoryVtbl table = {query_factory, count_factory, count_factory, create};
  static IClassFactory factory = {&table};
  *answer = &factory;
  return S_OK;
}

EXPORT HRESULT WINAPI DllCanUnloadNow(void) { return instances ? S_FALSE : S_OK; }

EXPORT void reset(void) {
  has_no_channels = refuses_start = 0;
  sample_type = 18, preferred = 256, rate = 48000, output_latency = 40;
  busy = hangs_in_init = hangs_in_stop = faults_in_init = unplugged = only_preferred = rate_is_locked = 0;
  resets_on_new_buffers = panel_is_open = message_to_send = rate_to_announce = 0;
  loads = starts = cycles = readies = panels = breaches = 0;
}

__attribute__((constructor)) static void load(void) { reset(); }
