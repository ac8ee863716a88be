/* With an argument, answers each line of questions.txt in answers.txt. Without one, it is a program that was found, and says where it is. */
#include <stdio.h>
#include <string.h>
#include <windows.h>

#define ANSWER "C:\\probe\\answer.txt"

static void run(char *command, char *found)
{
    STARTUPINFOA startup = { .cb = sizeof startup };
    PROCESS_INFORMATION process;
    DeleteFileA(ANSWER);
    if (!CreateProcessA(NULL, command, NULL, NULL, TRUE, 0, NULL, NULL, &startup, &process))
        return;

    WaitForSingleObject(process.hProcess, 120000);
    CloseHandle(process.hProcess);
    CloseHandle(process.hThread);
    FILE *answer = fopen(ANSWER, "r");
    if (answer) {
        fscanf(answer, "%259[^\r\n]", found);
        fclose(answer);
    }
}

static void ask(char *line, char *found)
{
    char command[MAX_PATH];
    char *asker = strtok(line, "|");
    SetEnvironmentVariableA("PATH", strtok(NULL, "|"));
    SetEnvironmentVariableA("PATHEXT", strtok(NULL, "|"));
    char *name = strtok(NULL, "\r\n");
    if (strcmp(asker, "search") == 0) {
        SearchPathA(NULL, name, ".exe", MAX_PATH, found, NULL);
        return;
    }

    snprintf(command, sizeof command, strcmp(asker, "cmd") == 0 ? "C:\\windows\\system32\\cmd.exe /c %s" : "%s", name);
    run(command, found);
}

int main(int count, char **arguments)
{
    char line[4096], found[MAX_PATH];
    if (count == 1) {
        FILE *answer = fopen(ANSWER, "w");
        GetModuleFileNameA(NULL, found, sizeof found);
        fputs(found, answer);
        return fclose(answer);
    }

    SetCurrentDirectoryA("C:\\probe");
    FILE *questions = fopen("questions.txt", "r"), *answers = fopen("answers.txt", "w");
    while (fgets(line, sizeof line, questions)) {
        found[0] = '\0';
        ask(line, found);
        fprintf(answers, "%s\n", found);
    }

    return fclose(answers);
}
