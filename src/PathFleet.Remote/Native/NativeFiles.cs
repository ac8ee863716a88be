using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;
using PathFleet.Core.Observations;
using PathFleet.Core.Securing;
using PathFleet.Core.Security;
using PathFleet.Remote.Permissions;
using PathFleet.Remote.RemoteRegistry;

namespace PathFleet.Remote.Native;

/// <summary>Permissions through Windows's file API: on this machine's drives, or on another's admin shares.</summary>
/// <param name="server">Null for this machine.</param>
[SupportedOSPlatform("windows")]
internal sealed class NativeFiles(string host, string? server, BlockingCalls calls) : IFilePermissions
{
    // Each call waits for its answer, so on a slow link only threads give speed.
    private const int Threads = 16;
    private const int FilesForAThread = 8;

    private const int PathNotFound = 3;
    private const int MostDescriptorBytes = 66_000;
    private const uint Looking = 0x80 | 0x2_0000;
    private const uint WriteDac = 0x4_0000;
    private const uint WriteOwner = 0x8_0000;

    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    public Task<IReadOnlyList<FileFacts>> ReadAsync(IReadOnlyList<FileQuery> queries, CancellationToken cancellationToken) =>
        EachAsync(queries, Read, cancellationToken);

    public Task<HostAccounts> ReadAccountsAsync(IReadOnlyList<string> sids, CancellationToken cancellationToken) =>
        calls.RunAsync(host, () => NativeAccounts.Read(server, sids), cancellationToken);

    public Task<IReadOnlyList<AclWrite>> ReplaceAsync(IReadOnlyList<AclStep> steps, CancellationToken cancellationToken) =>
        EachAsync(steps, Replace, cancellationToken);

    public Task CreateFolderAsync(string path, CancellationToken cancellationToken) =>
        calls.RunAsync(host, () => Require(FileSecurityApi.CreateDirectoryW(Locate(path), 0), $"Creating {path}"), cancellationToken);

    public Task DeleteFolderAsync(string path, CancellationToken cancellationToken) => calls.RunAsync(
        host,
        () => Require(FileSecurityApi.RemoveDirectoryW(Locate(path)) || Marshal.GetLastPInvokeError() is Win32.FileNotFound or PathNotFound, $"Removing {path}"),
        cancellationToken);

    private static void Require(bool succeeded, string doing)
    {
        if (!succeeded)
        {
            throw Win32Errors.ToHostException(Marshal.GetLastPInvokeError(), doing);
        }
    }

    private static string LastError(string path)
    {
        var code = Marshal.GetLastPInvokeError();
        return Win32Errors.IsConnectionLost(code)
            ? throw Win32Errors.ToHostException(code, $"Reaching {path}")
            : Win32Errors.Describe(code);
    }

    private static FileFacts Inspect(string path, SafeFileHandle handle)
    {
        if (handle.IsInvalid)
        {
            return Marshal.GetLastPInvokeError() is Win32.FileNotFound or PathNotFound
                ? new FileFacts(path, FileKind.Missing)
                : new FileFacts(path, FileKind.Unknown) { Error = LastError(path) };
        }

        if (FileSecurityApi.Describe(handle) is not var (attributes, links))
        {
            return new FileFacts(path, FileKind.Unknown) { Error = LastError(path) };
        }

        var isFolder = attributes.HasFlag(FileAttributes.Directory);
        var file =
            WithAcl(new FileFacts(path, isFolder ? FileKind.Folder : FileKind.File) { HasOtherNames = !isFolder && links > 1 }, handle);
        return attributes.HasFlag(FileAttributes.ReparsePoint) ? ReparsePoint.Describe(file, FileSecurityApi.ReparseData(handle)) : file;
    }

    private static FileFacts WithAcl(FileFacts file, SafeFileHandle handle)
    {
        var buffer = new byte[MostDescriptorBytes];
        return FileSecurityApi.GetKernelObjectSecurity(handle, FileSecurityApi.Owner | FileSecurityApi.Dacl, buffer, buffer.Length, out _)
            ? file with { Acl = FileAcl.Read(buffer) }
            : file with { Acl = null, Error = LastError(file.Path) };
    }

    private async Task<IReadOnlyList<TAnswer>> EachAsync<T, TAnswer>(
        IReadOnlyList<T> items, Func<T, TAnswer> act, CancellationToken cancellationToken)
    {
        var shares = items.Chunk(Math.Max(FilesForAThread, (items.Count / Threads) + 1));
        var answers =
            await Task.WhenAll(shares.Select(share => calls.ListAsync(host, () => WithPrivileges(share.Select(act)), cancellationToken)));
        return [.. answers.SelectMany(share => share)];
    }

    /// <summary>Another host's file server uses the privileges that the account has there. Here they must be switched on.</summary>
    private IEnumerable<T> WithPrivileges<T>(IEnumerable<T> work)
    {
        using var privileges = server is null ? new BackupPrivileges() : null;
        foreach (var item in work)
        {
            yield return item;
        }
    }

    // With this prefix Windows takes a name as it is, final dots and all.
    private string Locate(string path) => server is null ? $@"\\?\{path}" : $@"\\?\UNC\{server}\{path[0]}$\{path[3..]}";

    private FileFacts Read(FileQuery query)
    {
        if (DrivePath.Parse(query.Path) is null)
        {
            return new FileFacts(query.Path, FileKind.Unknown) { Error = "its path cannot be sent to the host" };
        }

        using var handle = FileSecurityApi.OpenAsItself(Locate(query.Path), Looking);
        var file = Inspect(query.Path, handle);
        file = file with { HasOtherNames = file.HasOtherNames && query.OtherNames };
        return query.Children && file.Kind == FileKind.Folder ? file with { Children = List(query.Path) } : file;
    }

    private List<FolderChild>? List(string path)
    {
        try
        {
            var entries = new DirectoryInfo(Locate(path)).EnumerateFileSystemInfos("*", Everything).Take(IFilePermissions.LargestTree + 1);
            return [.. entries.Select(entry => new FolderChild(entry.Name, entry is DirectoryInfo))];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private AclWrite Replace(AclStep step)
    {
        using var handle = FileSecurityApi.OpenAsItself(Locate(step.Path), Looking | WriteDac | (step.ChangesOwner ? WriteOwner : 0));
        var found = Inspect(step.Path, handle);
        if (step.StateIn(found) != AclState.Before)
        {
            return new AclWrite(found, WasWritten: false);
        }

        // Not SetSecurityInfo, which would walk the tree itself, without a backup or a check.
        var parts = FileSecurityApi.Dacl | (step.ChangesOwner ? FileSecurityApi.Owner : 0);
        var wasWritten = FileSecurityApi.SetKernelObjectSecurity(handle, parts, step.After.ToRequest());
        return new AclWrite(WithAcl(wasWritten ? found : found with { Error = LastError(step.Path) }, handle), wasWritten);
    }
}
