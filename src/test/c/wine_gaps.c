/* What Java 24 needs and Wine 8 lacks. packaging/check-windows builds it as iphlpapi.dll and as mswsock.dll. */
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#define EXPORT __declspec(dllexport)

/* Java lists the network adapters before its first temporary file. It takes a refusal calmly, but not a missing call. */
EXPORT DWORD WINAPI GetUnicastIpAddressTable(USHORT family, void **table) { return ERROR_NOT_SUPPORTED; }
EXPORT DWORD WINAPI GetIfTable2(void **table) { return ERROR_NOT_SUPPORTED; }

/* Java tries this for copying one file into another, and goes on only after Windows' own answer. */
EXPORT BOOL WINAPI TransmitFile(void) { return SetLastError(WSAENOTSOCK), FALSE; }
