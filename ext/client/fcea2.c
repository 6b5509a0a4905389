/* `fcea2` on POSIX. It hands a deck to a warm process (pycea/_cli/resident.py), or else becomes `fcea2-python`, the
 * script that the installer has put beside it and pointed at the right Python.
 *
 * A server runs one deck at a time. A caller locks the first free slot, and starts that slot's server if there is
 * none, so there are as many servers as there have been callers at once.
 *
 * Request: its length (4 bytes); the umask, the folder, the typed line in hex and the arguments, each ended by NUL.
 * Reply: one byte when the server is ready; after the run, the exit status (1 byte), a length (4) and the messages.
 * People copy this program, so a change to either needs a new name for SERVE. */

#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <sys/utsname.h>
#include <unistd.h>
#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

#define SCRIPT "fcea2-python"
#define SERVE "_PYCEA_SERVE" /* tells the script to serve, and for how many idle seconds */
#define TYPED "_PYCEA_TYPED" /* tells it that the prompt is printed, and what has been read since, in hex */
#define COUNT(array) (sizeof(array) / sizeof(*(array)))

enum { IDLE_SECONDS = 300, READY_MS = 2000, FIRST_READY_MS = 60000, SLOT_MS = 200, LONGEST_LINE = 1024 };

extern char **environ;

static const char PROMPT[] = "\n\n ENTER INPUT FILE NAME WITHOUT .inp EXTENSION.\n"
                             "   THE OUTPUT FILES FOR LISTING AND PLOTTING WILL HAVE\n"
                             " THE SAME NAME WITH EXTENSIONS .out AND .plt RESPECTIVELY\n\n\n";
/* The starts of the variables that bear on what Python, NumPy or pycea do. */
static const char *const VARIABLES[] = {"PYCEA", "PYTHON", "__PYVENV", "HOME=", "LANG", "LC_", "LD_", "DYLD_", "NPY_"};

static char script[PATH_MAX + sizeof SCRIPT];

/* In the folders of PATH. A relative one would be the folder of whatever deck is being run. */
static int find_on_path(const char *name, char found[PATH_MAX]) {
    const char *rest = getenv("PATH");
    while (rest) {
        int length = (int)strcspn(rest, ":");
        int size = snprintf(found, PATH_MAX, "%.*s/%s", length, rest, name);
        if (rest[0] == '/' && size < PATH_MAX && access(found, X_OK) == 0) return 1;
        rest = rest[length] ? rest + length + 1 : NULL;
    }
    return 0;
}

static int find_self(char found[PATH_MAX]) {
#ifdef __APPLE__
    char path[PATH_MAX];
    uint32_t size = sizeof path;
    if (_NSGetExecutablePath(path, &size) == 0 && realpath(path, found)) return 1;
#endif
    return realpath("/proc/self/exe", found) != NULL;
}

/* Anyone can write to some folders. So the script must be the user's, root's, or that of this program's owner. */
static int find_beside(const char *program) {
    char path[sizeof script];
    struct stat own, other;
    const char *name = strrchr(program, '/');
    snprintf(path, sizeof path, "%.*s" SCRIPT, name ? (int)(name + 1 - program) : 0, program);
    if (lstat(program, &own) != 0 || lstat(path, &other) != 0) return 0;
    if (other.st_uid != own.st_uid && other.st_uid != geteuid() && other.st_uid != 0) return 0;
    return access(path, X_OK) == 0 && realpath(path, script);
}

/* Beside this program; or beside a link on the way to it, since an installer may link it from a cache; or on PATH. */
static int find_script(const char *called) {
    char self[PATH_MAX], path[PATH_MAX], target[PATH_MAX];
    int is_known = find_self(self);
    if (is_known && find_beside(self)) return 1;
    int has_path = strchr(called, '/') ? snprintf(path, PATH_MAX, "%s", called) < PATH_MAX : find_on_path(called, path);
    has_path = has_path && realpath(path, target) && (!is_known || strcmp(target, self) == 0);
    for (int links = 0; has_path && links < 40; links++) {
        if (find_beside(path)) return 1;
        ssize_t size = readlink(path, target, PATH_MAX - 1);
        if (size <= 0) break;
        char *name = target[0] == '/' ? path : strrchr(path, '/') + 1;
        has_path = snprintf(name, (size_t)(path + PATH_MAX - name), "%.*s", (int)size, target) < path + PATH_MAX - name;
    }
    return find_on_path(SCRIPT, path) && realpath(path, script);
}

static int write_all(int fd, const void *data, size_t size) {
    for (size_t done = 0; done < size;) {
        ssize_t part = write(fd, (const char *)data + done, size - done);
        if (part <= 0) return 0;
        done += (size_t)part;
    }
    return 1;
}

static int receive(int server, void *data, size_t size) {
    for (size_t done = 0; done < size;) {
        ssize_t part = read(server, (char *)data + done, size - done);
        if (part <= 0) return 0;
        done += (size_t)part;
    }
    return 1;
}

/* FNV-1a. */
static uint64_t mixed(uint64_t hash, const void *data, size_t size) {
    for (size_t at = 0; at < size; at++) hash = (hash ^ ((const unsigned char *)data)[at]) * 0x100000001b3u;
    return hash;
}

/* Callers share servers only if they agree in all that a process inherits and cannot take on for one run. */
static uint64_t identity(void) {
    static const int limits[] = {RLIMIT_AS, RLIMIT_CPU, RLIMIT_DATA, RLIMIT_FSIZE};
    static const char *const views[] = {"/", "/proc/self/ns/mnt"}; /* containers may share /tmp */
    static gid_t groups[NGROUPS_MAX + 1];
    uint64_t hash = mixed(0xcbf29ce484222325u, script, strlen(script)), variables = 0;
    for (char **one = environ; *one; one++)
        for (size_t at = 0; at < COUNT(VARIABLES); at++)
            if (strncmp(*one, VARIABLES[at], strlen(VARIABLES[at])) == 0) variables += mixed(hash, *one, strlen(*one));
    hash = mixed(hash, &variables, sizeof variables);
    groups[0] = getegid();
    hash = mixed(hash, groups, (size_t)(1 + getgroups(NGROUPS_MAX, groups + 1)) * sizeof *groups);
    struct rlimit limit;
    for (size_t at = 0; at < COUNT(limits); at++)
        if (getrlimit(limits[at], &limit) == 0) hash = mixed(hash, &limit, sizeof limit);
    struct stat view;
    for (size_t at = 0; at < COUNT(views); at++)
        if (stat(views[at], &view) == 0) hash = mixed(hash, &view.st_ino, sizeof view.st_ino);
    struct utsname host;
    return uname(&host) < 0 ? hash : mixed(hash, host.nodename, strlen(host.nodename));
}

/* A folder that only this user can enter, with a path short enough for a socket. */
static int find_private_folder(char *folder, int room) {
    const char *bases[] = {getenv("XDG_RUNTIME_DIR"), getenv("TMPDIR"), "/tmp"};
    for (size_t at = 0; at < COUNT(bases); at++) {
        struct stat status;
        if (!bases[at] || bases[at][0] != '/') continue;
        if (snprintf(folder, (size_t)room, "%s/pycea-%lu", bases[at], (unsigned long)geteuid()) >= room) continue;
        if (mkdir(folder, 0700) < 0 && errno != EEXIST) continue;
        return lstat(folder, &status) == 0 && S_ISDIR(status.st_mode) && status.st_uid == geteuid() &&
               (status.st_mode & 077) == 0;
    }
    return 0;
}

/* A slot is a byte of one file. Its lock ends with this program, however that ends. */
static int take_slot(const char *folder, uint64_t who) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/slots", folder);
    int file = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600), slots = 1;
    for (int waited = 0; file >= 0 && waited < SLOT_MS; waited++) {
        for (int slot = 0; slot < slots; slot++) {
            struct flock lock = {.l_type = F_WRLCK, .l_start = (off_t)(who >> 44 << 10) + slot, .l_len = 1};
            if (fcntl(file, F_SETLK, &lock) == 0) return slot;
            if (slots == 1) slots = 2 * (int)sysconf(_SC_NPROCESSORS_ONLN);
        }
        usleep(1000);
    }
    return -1;
}

static int connected(const struct sockaddr_un *address) {
    int server = socket(AF_UNIX, SOCK_STREAM, 0);
    if (connect(server, (const struct sockaddr *)address, sizeof *address) == 0) return server;
    close(server);
    return -1;
}

/* The socket listens before Python starts, so the caller need not poll, and learns at once if Python fails. */
static void start_server(const struct sockaddr_un *address, double idle) {
    int listener = socket(AF_UNIX, SOCK_STREAM, 0);
    unlink(address->sun_path);
    if (bind(listener, (const struct sockaddr *)address, sizeof *address) == 0 && listen(listener, 8) == 0 &&
        fork() == 0) {
        char seconds[32];
        int null = open("/dev/null", O_WRONLY);
        snprintf(seconds, sizeof seconds, "%g", idle);
        if (setsid() >= 0 && dup2(listener, 0) == 0 && dup2(null, 1) == 1 && dup2(null, 2) == 2 &&
            setenv(SERVE, seconds, 1) == 0)
            execl(script, script, (char *)NULL);
        _exit(2);
    }
    close(listener);
}

/* A connection to a server that is ready, or -1. */
static int find_server(double idle) {
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    char folder[sizeof address.sun_path - 30], ready;
    uint64_t who = identity();
    int slot = find_private_folder(folder, sizeof folder) ? take_slot(folder, who) : -1, patience = READY_MS;
    if (slot < 0) return -1;
    snprintf(address.sun_path, sizeof address.sun_path, "%s/%016llx-%d", folder, (unsigned long long)who, slot);
    struct pollfd server = {connected(&address), POLLIN, 0};
    if (server.fd < 0) {
        start_server(&address, idle);
        server.fd = connected(&address);
        patience = FIRST_READY_MS;
    }
    if (server.fd >= 0 && poll(&server, 1, patience) == 1 && receive(server.fd, &ready, 1)) return server.fd;
    unlink(address.sun_path); /* so that a server that hangs delays one caller only */
    close(server.fd);
    return -1;
}

static int send_request(int server, mode_t mask, const char *typed, char **arguments) {
    char folder[PATH_MAX], *request;
    size_t size;
    FILE *stream = getcwd(folder, sizeof folder) ? open_memstream(&request, &size) : NULL;
    if (!stream) return 0;
    fprintf(stream, "....%o%c%s%c%s%c", (unsigned)mask, 0, folder, 0, typed, 0);
    for (char **one = arguments; *one; one++) fprintf(stream, "%s%c", *one, 0);
    if (fclose(stream) != 0) return 0;
    uint32_t length = (uint32_t)size - 4;
    memcpy(request, &length, 4);
    return write_all(server, request, size);
}

/* Nothing is printed until the reply is whole, so a server that dies leaves no message behind. */
static int relay_reply(int server) {
    unsigned char status;
    uint32_t length;
    char *messages;
    if (!receive(server, &status, 1) || !receive(server, &length, 4)) return -1;
    if (!(messages = malloc((size_t)length + 1)) || !receive(server, messages, length)) return -1;
    return write_all(2, messages, length) ? status : -1;
}

/* A byte at a time, so that the rest is still there for the script. True if the line is whole. */
static int read_line(char hex[2 * LONGEST_LINE + 1]) {
    for (int at = 0; at < LONGEST_LINE; at++) {
        unsigned char byte;
        ssize_t got = read(0, &byte, 1);
        if (got <= 0) return got == 0;
        snprintf(hex + 2 * at, 3, "%02x", byte);
        if (byte == '\n') return 1;
    }
    return 0;
}

/* The server sees the connection close, and drops the run. */
static void interrupted(int number) {
    static const char message[] = "pycea: interrupted\n";
    write_all(2, message, sizeof message - 1);
    _exit(128 + number);
}

/* The exit status, or -1 if the deck is still to be run. */
static int run_resident(double idle, char **arguments) {
    static char typed[2 * LONGEST_LINE + 1];
    for (int fd = 0; fd < 3; fd++)
        if (fcntl(fd, F_GETFD) < 0) return -1;
    signal(SIGPIPE, SIG_IGN); /* as in Python */
    if (signal(SIGINT, interrupted) == SIG_IGN) signal(SIGINT, SIG_IGN);
    if (!write_all(1, PROMPT, sizeof PROMPT - 1)) return -1;
    mode_t mask = umask(077);
    int server = read_line(typed) ? find_server(idle) : -1;
    int status = server >= 0 && send_request(server, mask, typed, arguments) ? relay_reply(server) : -1;
    close(server);
    umask(mask);
    setenv(TYPED, typed, 1);
    return status;
}

/* Zero if PYCEA_RESIDENT does not ask for a server. */
static double idle_seconds(void) {
    char *text = getenv("PYCEA_RESIDENT"), *end;
    double number = text ? strtod(text, &end) : 0;
    if (!(number >= 1) || *end) return 0;
    if (number == 1) return IDLE_SECONDS;
    return number < 1e6 ? number : 1e6; /* more would overflow a timeout */
}

int main(int count, char **words) {
    if (count < 1 || !find_script(words[0])) {
        fputs("fcea2: " SCRIPT " is neither beside this program nor on PATH. Link to the installed fcea2 in place of "
              "copying it, or copy " SCRIPT " too\n", stderr);
        return 2;
    }
    double idle = idle_seconds();
    int is_option = count > 1 && words[1][0] == '-';
    int status = idle > 0 && !is_option ? run_resident(idle, words + 1) : -1;
    if (status >= 0) return status;
    words[0] = script;
    execv(script, words);
    fprintf(stderr, "fcea2: cannot start %s: %s. Install pycea again\n", script, strerror(errno));
    return 2;
}
