/*
 * A WASAPI client for AudioClientOnWindows, with what Wine lacks: IAudioClient3's short periods and exclusive mode by
 * events. It is built on the compiler's own copy of Windows' headers, so it also checks each method's place and
 * arguments. It has no clock: the test moves it. The exported variables are its switches and meters.
 */
#define INITGUID
#include <math.h>
#include <windows.h>
#include <mmreg.h>
#include <audioclient.h>

#define EXPORT __declspec(dllexport)
enum { RATE = 48000, USUAL_PERIOD = 480, SHORT_PERIOD = 128, ALIGNMENT = 32, TICKS = 10000000 };

EXPORT long has_third, refuses_raw, locked_period, result_of_calls, only_plain;
EXPORT long references, is_raw, flags, ring, padding, packet_frames, packet_flags;
EXPORT unsigned char data[1 << 16];

static WAVEFORMATEX *mix_format(void) {
  WAVEFORMATEXTENSIBLE *format = CoTaskMemAlloc(sizeof *format);
  *format = (WAVEFORMATEXTENSIBLE){
      {WAVE_FORMAT_EXTENSIBLE, 4, RATE, RATE * 16, 16, 32, 22}, {32}, 0x33,
      {WAVE_FORMAT_IEEE_FLOAT, 0, 0x10, {0x80, 0, 0, 0xaa, 0, 0x38, 0x9b, 0x71}}};
  return &format->Format;
}

static HRESULT WINAPI query(IAudioClient3 *self, REFIID id, void **answer) {
  if (!IsEqualIID(id, &IID_IAudioClient2) && !(has_third && IsEqualIID(id, &IID_IAudioClient3))) return E_NOINTERFACE;
  return references++, *answer = self, S_OK;
}
static ULONG WINAPI release(IAudioClient3 *self) { return --references; }

static HRESULT WINAPI set_properties(IAudioClient3 *self, const AudioClientProperties *properties) {
  if (properties->cbSize != sizeof *properties) return E_INVALIDARG;
  return is_raw = properties->Options == AUDCLNT_STREAMOPTIONS_RAW, S_OK;
}

/* Alone, the device takes only packed 24-bit samples, or else only 16-bit ones in a plain WAVEFORMATEX. */
static HRESULT WINAPI is_supported(IAudioClient3 *self, AUDCLNT_SHAREMODE mode, const WAVEFORMATEX *format, WAVEFORMATEX **near_by) {
  const WAVEFORMATEXTENSIBLE *full = (const WAVEFORMATEXTENSIBLE *)format;
  if (only_plain)
    return format->wFormatTag == WAVE_FORMAT_PCM && format->wBitsPerSample == 16 && format->nChannels <= 2 && !format->cbSize
               ? S_OK : AUDCLNT_E_UNSUPPORTED_FORMAT;
  BOOL fits = format->wBitsPerSample == 24 && full->SubFormat.Data1 == WAVE_FORMAT_PCM && format->nSamplesPerSec == RATE &&
              format->nBlockAlign == 3 * format->nChannels && format->nAvgBytesPerSec == RATE * format->nBlockAlign;
  return fits ? S_OK : AUDCLNT_E_UNSUPPORTED_FORMAT;
}

static HRESULT WINAPI initialize(IAudioClient3 *self, AUDCLNT_SHAREMODE mode, DWORD wanted, REFERENCE_TIME duration,
                                 REFERENCE_TIME period, const WAVEFORMATEX *format, LPCGUID session) {
  if (is_raw && refuses_raw) return AUDCLNT_E_RAW_MODE_UNSUPPORTED;
  flags = wanted;
  long frames = lround((double)duration * format->nSamplesPerSec / TICKS);
  ring = (frames + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
  if (mode == AUDCLNT_SHAREMODE_SHARED)
    return format->nSamplesPerSec == RATE || wanted & AUDCLNT_STREAMFLAGS_AUTOCONVERTPCM ? S_OK : AUDCLNT_E_UNSUPPORTED_FORMAT;
  if (duration != period) return AUDCLNT_E_BUFDURATION_PERIOD_NOT_EQUAL;
  return frames == ring ? is_supported(self, mode, format, NULL) : AUDCLNT_E_BUFFER_SIZE_NOT_ALIGNED;
}

static HRESULT WINAPI initialize_shared(IAudioClient3 *self, DWORD wanted, UINT32 period, const WAVEFORMATEX *format, LPCGUID session) {
  if (is_raw && refuses_raw) return AUDCLNT_E_RAW_MODE_UNSUPPORTED;
  if (period < SHORT_PERIOD || period % ALIGNMENT) return AUDCLNT_E_INVALID_DEVICE_PERIOD;
  if (locked_period && period != locked_period) return AUDCLNT_E_ENGINE_PERIODICITY_LOCKED;
  return flags = wanted, ring = 2 * period, S_OK;
}

static HRESULT WINAPI engine_periods(IAudioClient3 *self, const WAVEFORMATEX *format, UINT32 *usual, UINT32 *step, UINT32 *least, UINT32 *most) {
  return *usual = *most = USUAL_PERIOD, *step = ALIGNMENT, *least = SHORT_PERIOD, S_OK;
}
static HRESULT WINAPI engine_period(IAudioClient3 *self, WAVEFORMATEX **format, UINT32 *period) {
  return *format = mix_format(), *period = locked_period, S_OK;
}
static HRESULT WINAPI device_periods(IAudioClient3 *self, REFERENCE_TIME *usual, REFERENCE_TIME *least) {
  return *usual = TICKS / 100, *least = 3 * TICKS / 1000, S_OK;
}
static HRESULT WINAPI get_mix_format(IAudioClient3 *self, WAVEFORMATEX **format) { return *format = mix_format(), S_OK; }
static HRESULT WINAPI get_size(IAudioClient3 *self, UINT32 *frames) { return *frames = ring, S_OK; }
static HRESULT WINAPI get_padding(IAudioClient3 *self, UINT32 *frames) { return *frames = padding, result_of_calls; }
static HRESULT WINAPI start_or_stop(IAudioClient3 *self) { return S_OK; }

static HRESULT WINAPI get_room(IAudioRenderClient *self, UINT32 frames, BYTE **room) {
  return *room = data, frames > ring - padding ? AUDCLNT_E_BUFFER_TOO_LARGE : result_of_calls;
}
static HRESULT WINAPI release_room(IAudioRenderClient *self, UINT32 frames, DWORD how) { return padding += frames, S_OK; }

static HRESULT WINAPI get_packet(IAudioCaptureClient *self, BYTE **packet, UINT32 *frames, DWORD *how, UINT64 *position, UINT64 *time) {
  *packet = data, *frames = packet_frames, *how = packet_flags;
  return result_of_calls ? result_of_calls : packet_frames ? S_OK : AUDCLNT_S_BUFFER_EMPTY;
}
static HRESULT WINAPI release_packet(IAudioCaptureClient *self, UINT32 frames) {
  return frames == packet_frames ? (packet_frames = 0, S_OK) : AUDCLNT_E_INVALID_SIZE;
}

static HRESULT WINAPI get_service(IAudioClient3 *self, REFIID id, void **answer) {
  static IAudioRenderClientVtbl render_table = {.GetBuffer = get_room, .ReleaseBuffer = release_room};
  static IAudioCaptureClientVtbl capture_table = {.GetBuffer = get_packet, .ReleaseBuffer = release_packet};
  static IAudioRenderClient render = {&render_table};
  static IAudioCaptureClient capture = {&capture_table};
  *answer = IsEqualIID(id, &IID_IAudioRenderClient) ? (void *)&render : IsEqualIID(id, &IID_IAudioCaptureClient) ? &capture : NULL;
  return *answer ? S_OK : E_NOINTERFACE;
}

EXPORT IAudioClient3 *activate(void) {
  static IAudioClient3Vtbl table = {
      .QueryInterface = query, .Release = release, .Initialize = initialize, .GetBufferSize = get_size,
      .GetCurrentPadding = get_padding, .IsFormatSupported = is_supported, .GetMixFormat = get_mix_format,
      .GetDevicePeriod = device_periods, .Start = start_or_stop, .Stop = start_or_stop, .GetService = get_service,
      .SetClientProperties = set_properties, .GetSharedModeEnginePeriod = engine_periods,
      .GetCurrentSharedModeEnginePeriod = engine_period, .InitializeSharedAudioStream = initialize_shared};
  static IAudioClient3 client = {&table};
  references++;
  is_raw = FALSE;
  return &client;
}

EXPORT void reset(void) {
  has_third = TRUE;
  only_plain = refuses_raw = locked_period = result_of_calls = references = padding = packet_frames = packet_flags = 0;
}
