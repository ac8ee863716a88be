namespace PathFleet.Remote.RemoteRegistry;

/// <summary>Work for the pipes of a <see cref="WinregPool"/>, which several may share.</summary>
internal abstract class RegistryJob
{
    /// <summary>About how many calls nobody has started yet; zero when another pipe could do nothing.</summary>
    public abstract int CallsLeft { get; }

    /// <summary>How many pipes are working on it. The pool keeps the count.</summary>
    public int Pipes { get; set; }

    /// <summary>Works until nothing is left to start. An exception means that the pipe is broken.</summary>
    public abstract Task WorkAsync(WinregPipe pipe);

    /// <summary>Called when the last pipe has left.</summary>
    public abstract void Finish();

    public abstract void Fail(Exception error);
}

/// <summary>Calls that must follow one another on one pipe.</summary>
internal sealed class SequentialJob<T>(Func<WinregPipe, Task<T>> work) : RegistryJob
{
    private readonly TaskCompletionSource<T> _result = new();
    private Action? _report;

    public Task<T> Result => _result.Task;

    public override int CallsLeft => Pipes == 0 && _report is null ? 1 : 0;

    public override async Task WorkAsync(WinregPipe pipe)
    {
        try
        {
            var result = await work(pipe);
            _report = () => _result.TrySetResult(result);
        }
        catch (Exception error) when (error is WinregException or OperationCanceledException)
        {
            _report = () => Fail(error);
        }
    }

    public override void Finish() => _report?.Invoke();

    public override void Fail(Exception error) => _result.TrySetException(error);
}
