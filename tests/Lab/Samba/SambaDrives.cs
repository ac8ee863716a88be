namespace PathFleet.Lab;

/// <summary>The files behind a Samba server's admin shares, named by their Windows paths in any letter case.</summary>
public sealed class SambaDrives(string root)
{
    /// <summary>Where a Windows path lies on this machine.</summary>
    public string LocalPath(string windowsPath)
    {
        var path = Path.Combine(root, windowsPath[..1].ToUpperInvariant());
        foreach (var name in windowsPath[2..].Split('\\', StringSplitOptions.RemoveEmptyEntries))
        {
            var existing = Directory.Exists(path) && !Path.Exists(Path.Combine(path, name))
                ? Directory.EnumerateFileSystemEntries(path).FirstOrDefault(entry => Path.GetFileName(entry).Equals(name, StringComparison.OrdinalIgnoreCase))
                : null;
            path = existing ?? Path.Combine(path, name);
        }

        return path;
    }

    /// <summary>Creates folders and their parents, each with <see cref="StockWindows.LockedDownAcl"/>.</summary>
    public Task CreateFoldersAsync(IEnumerable<string> folders, CancellationToken cancellationToken)
    {
        var created = new List<string>();
        foreach (var folder in folders)
        {
            var path = LocalPath(folder);
            for (var parent = path; parent != root && !Directory.Exists(parent); parent = Path.GetDirectoryName(parent)!)
            {
                created.Add(parent);
            }

            Directory.CreateDirectory(path);
        }

        return created.Count == 0 ? Task.CompletedTask : SetAclAsync(created, StockWindows.LockedDownAcl, cancellationToken);
    }

    /// <summary>Creates empty files that only administrators can change, and their folders as <see cref="CreateFoldersAsync"/> does.</summary>
    public async Task CreateFilesAsync(IEnumerable<string> files, CancellationToken cancellationToken)
    {
        var byFolder = files.ToLookup(file => file[..file.LastIndexOf('\\')], file => file[(file.LastIndexOf('\\') + 1)..]);
        await CreateFoldersAsync(byFolder.Select(folder => folder.Key), cancellationToken);
        var created = new List<string>();
        foreach (var folder in byFolder)
        {
            var path = LocalPath(folder.Key);
            foreach (var name in folder)
            {
                created.Add(Path.Combine(path, name));
                File.Create(created[^1]).Dispose();
            }
        }

        await SetAclAsync(created, StockWindows.LockedFileAcl, cancellationToken);
    }

    /// <param name="sddl">With an owner, such as <c>O:BAG:SYD:(A;;0x1301bf;;;BU)</c>. Samba reads rights as hexadecimal masks, FA or the generic ones.</param>
    public Task SetAclAsync(string windowsPath, string sddl, CancellationToken cancellationToken) =>
        SetAclAsync([LocalPath(windowsPath)], sddl, cancellationToken);

    /// <inheritdoc cref="SetAclAsync(string, string, CancellationToken)"/>
    public Task SetAclsAsync(IEnumerable<string> windowsPaths, string sddl, CancellationToken cancellationToken) =>
        SetAclAsync([.. windowsPaths.Select(LocalPath)], sddl, cancellationToken);

    /// <summary>Deletes a file, or a folder with all that is in it.</summary>
    public void Delete(string windowsPath)
    {
        var path = LocalPath(windowsPath);
        if (Directory.Exists(path))
        {
            Directory.Delete(path, recursive: true);
        }
        else
        {
            File.Delete(path);
        }
    }

    internal async Task ResetAsync(string drives, CancellationToken cancellationToken)
    {
        if (Directory.Exists(root))
        {
            Directory.Delete(root, recursive: true);
        }

        await CreateFoldersAsync([.. drives.Select(drive => $@"{drive}:\"), .. StockWindows.Folders], cancellationToken);
        await CreateFilesAsync(StockWindows.Files, cancellationToken);
    }

    private static async Task SetAclAsync(List<string> paths, string sddl, CancellationToken cancellationToken) =>
        await PythonTools.CallAsync("set_acl", [paths, sddl], cancellationToken);
}
