namespace PathFleet.Platform.Files;

internal static class PrivateFile
{
    /// <summary>Writes a file that only this account and administrators can read, and that appears whole or not at all.</summary>
    /// <param name="inherit">Take the folder's ACL; see <see cref="PrivateFolder.PassesOnPrivacy"/>.</param>
    public static async Task WriteAsync(string file, bool overwrite, Func<Stream, Task> write, bool inherit = false)
    {
        var partial = $"{file}.{Guid.NewGuid():N}.partial";
        var stream = Create(partial, inherit);
        try
        {
            await using (stream)
            {
                await write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(partial, file, overwrite);
        }
        finally
        {
            File.Delete(partial);
        }
    }

    private static FileStream Create(string file, bool inherit)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (OperatingSystem.IsWindows())
        {
            return inherit ? new FileStream(file, options) : WindowsPermissions.CreateFile(file);
        }

        options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        return new FileStream(file, options);
    }
}
