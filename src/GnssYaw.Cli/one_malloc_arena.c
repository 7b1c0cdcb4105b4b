/* glibc reserves up to 128 MB of address space for each new thread's malloc. Under ulimit -v the runtime's first thread
 * can so take what the collector is about to ask for, which ends the program with status 255 and no message.
 * That is before Main, so C# cannot prevent it. */
#include <malloc.h>

#ifdef M_ARENA_MAX
__attribute__((constructor)) static void use_one_malloc_arena(void)
{
    mallopt(M_ARENA_MAX, 1);
}
#endif
