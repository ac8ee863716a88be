using PathFleet.Core.Observations;
using PathFleet.Core.Securing;
using PathFleet.Core.Security;

namespace PathFleet.Remote.Permissions;

/// <summary>The permissions of a host's files and folders, one object at a time. Nothing here hands an edit down a tree.</summary>
public interface IFilePermissions
{
    /// <summary>The most files and folders that one change may look at on one host.</summary>
    const int LargestTree = 50_000;

    /// <summary>False for a transport that cannot see links, and pays a message for each descriptor. It never writes one.</summary>
    bool CanWrite => true;

    /// <summary>One answer for each query, in order.</summary>
    Task<IReadOnlyList<FileFacts>> ReadAsync(IReadOnlyList<FileQuery> queries, CancellationToken cancellationToken);

    /// <summary>What the host will not say is left unknown.</summary>
    Task<HostAccounts> ReadAccountsAsync(IReadOnlyList<string> sids, CancellationToken cancellationToken);

    /// <summary>
    /// Takes the steps in any order. Each is checked, written and read back through one handle, so that it cannot reach another
    /// file than the one that was checked. After an exception any of them may or may not have happened.
    /// </summary>
    Task<IReadOnlyList<AclWrite>> ReplaceAsync(IReadOnlyList<AclStep> steps, CancellationToken cancellationToken);

    /// <summary>For the self-test. Fails where the name is taken.</summary>
    Task CreateFolderAsync(string path, CancellationToken cancellationToken);

    /// <summary>For the self-test. Fails unless the folder is empty or absent.</summary>
    Task DeleteFolderAsync(string path, CancellationToken cancellationToken);
}

/// <param name="Path">Absolute, local and normalised.</param>
/// <param name="IsFolder">What it is expected to be.</param>
public sealed record FileQuery(string Path, bool IsFolder)
{
    /// <summary>A listing may stop once it is past <see cref="IFilePermissions.LargestTree"/>.</summary>
    public bool Children { get; init; }

    public bool OtherNames { get; init; }
}

/// <param name="Found">What the object holds now, with the host's error if it refused.</param>
/// <param name="WasWritten">The host accepted the write, whatever it then stored.</param>
public sealed record AclWrite(FileFacts Found, bool WasWritten);
