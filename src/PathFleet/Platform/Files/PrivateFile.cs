namespace PathFleet.Platform.Files;

internal static class PrivateFile
{
    /// <summary>Writes a file that only this account can read, and that appears whole or not at all.</summary>
    public static async Task WriteAsync(string file, bool overwrite, Func<Stream, Task> write)
    {
        var partial = $"{file}.{Guid.NewGuid():N}.partial";
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        var stream = new FileStream(partial, options);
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
}
