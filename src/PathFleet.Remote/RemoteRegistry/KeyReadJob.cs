namespace PathFleet.Remote.RemoteRegistry;

/// <summary>Answers one <see cref="KeyQuery"/>. Each pipe that joins opens the key for itself and takes the next call that is left.</summary>
internal sealed class KeyReadJob(KeyQuery query, CancellationToken cancellationToken) : RegistryJob
{
    private const int MostBytes = 32 * 1024 * 1024;

    private readonly Lock _lock = new();
    private readonly TaskCompletionSource<KeyReading?> _result = new();
    private readonly Queue<string> _names = new(query.AllValues ? [] : query.ValueNames.Distinct(StringComparer.OrdinalIgnoreCase));
    private readonly Dictionary<string, ValueReading> _named = [];
    private readonly Enumeration<ValueReading> _values = new(query.AllValues, likelyCount: query.Key.Hive == Hive.Users ? 6 : 16);
    private readonly Enumeration<string> _subKeys = new(query.SubKeyNames, likelyCount: 6);
    private bool _mustCount = query.AllValues;
    private long _bytes;
    private KeyReading? _unread;

    /// <summary>Null when the key changed while it was read.</summary>
    public Task<KeyReading?> Result => _result.Task;

    public override int CallsLeft
    {
        get
        {
            lock (_lock)
            {
                return _unread is not null || _result.Task.IsCompleted ? 0 : _names.Count + (_mustCount ? 1 : 0) + _values.CallsLeft + _subKeys.CallsLeft;
            }
        }
    }

    public override async Task WorkAsync(WinregPipe pipe)
    {
        try
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (await pipe.OpenKeyAsync(query.Key, KeyAccess.Query | (query.SubKeyNames ? KeyAccess.EnumerateSubKeys : 0)) is not { } key)
            {
                _unread = new KeyReading(query.Key, KeyState.Missing);
                return;
            }

            while (TakeCall() is { } call)
            {
                cancellationToken.ThrowIfCancellationRequested();
                await call(pipe, key);
            }

            await pipe.ReleaseAsync(key);
        }
        catch (WinregException error)
        {
            _unread = new KeyReading(query.Key, error.Status == WinregStatus.AccessDenied ? KeyState.Denied : KeyState.Failed) { Error = error.Message };
        }
        catch (OperationCanceledException error)
        {
            Fail(error);
        }
    }

    public override void Finish()
    {
        var isWhole = _values.IsWhole && _subKeys.IsWhole && AreDistinct(_values.Items.Select(value => value.Name)) && AreDistinct(_subKeys.Items);
        var found = new KeyReading(query.Key, KeyState.Found)
        {
            Values = [.. _values.Items, .. query.ValueNames.Distinct().Select(_named.GetValueOrDefault).OfType<ValueReading>()],
            SubKeyNames = [.. _subKeys.Items],
        };
        _result.TrySetResult(_unread ?? (isWhole ? found : null));
    }

    public override void Fail(Exception error) => _result.TrySetException(error);

    private static bool AreDistinct(IEnumerable<string> names) => names.All(new HashSet<string>(StringComparer.Ordinal).Add);

    private Func<WinregPipe, KeyHandle, Task>? TakeCall()
    {
        lock (_lock)
        {
            if (CallsLeft == 0)
            {
                return null;
            }

            if (_mustCount)
            {
                _mustCount = false;
                return async (pipe, key) => Record(await pipe.RequireAsync(WinregCall.QueryInfoKey(key)), reply => _values.ReportedCount = (int)Math.Min(reply.KeyInfo().Values, short.MaxValue));
            }

            if (_names.TryDequeue(out var name))
            {
                return async (pipe, key) => Record(await pipe.QueryValueAsync(key, name), value => _ = value is not null && _named.TryAdd(name, value));
            }

            if (_values.CallsLeft > 0)
            {
                var index = _values.TakeIndex();
                return async (pipe, key) => Record(await pipe.EnumValueAsync(key, index), value => _values.Record(index, value));
            }

            var subKeyIndex = _subKeys.TakeIndex();
            return async (pipe, key) => Record(await pipe.EnumKeyAsync(key, subKeyIndex), subKey => _subKeys.Record(subKeyIndex, subKey));
        }
    }

    private void Record<T>(T answer, Action<T> record)
    {
        lock (_lock)
        {
            _bytes += answer switch { ValueReading value => value.Name.Length * 2 + value.Raw!.Bytes.Length, string name => name.Length * 2, _ => 0 };
            record(_bytes <= MostBytes ? answer : throw new WinregException(WinregStatus.MoreData, "it holds too much to read"));
        }
    }
}
