namespace PathFleet.Core.Commands;

/// <summary>What turns a name into a program. Each has its own idea of which files and folders count.</summary>
public enum Launcher
{
    /// <summary>PATHEXT, folder by folder. It alone searches an entry in quotes.</summary>
    Cmd = 0,

    /// <summary>A <c>.ps1</c> script and then PATHEXT, folder by folder.</summary>
    PowerShell = 1,

    /// <summary>As services and most programs start one another: only <c>.exe</c>, and the system folders before PATH.</summary>
    CreateProcess = 2,
}
