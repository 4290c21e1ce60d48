using System;
using System.Collections.Concurrent;
using System.IO;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using System.Threading;

namespace Locsync;

/// <summary>A message to the daemon. It is answered after any texts that it led to have been sent.</summary>
internal sealed class Question
{
    private readonly long _askedAt = Environment.TickCount64;

    public ManualResetEventSlim Answered { get; } = new();

    public long AgeMs => Environment.TickCount64 - _askedAt;

    public static Question WithNoWait()
    {
        var question = new Question();
        question.Answered.Set();
        return question;
    }
}

/// <summary>
/// The connection to the daemon: lines of JSON over loopback, as HookConnection.ts describes them. A plain socket keeps
/// clear of the application's proxy and telemetry. Once it breaks, the application's own localizer takes over for good.
/// </summary>
internal sealed class Daemon
{
    private readonly TcpClient _client = new() { NoDelay = true, SendTimeout = 1_000 };
    private readonly ConcurrentDictionary<string, LiveCatalog> _catalogs = new();
    private readonly ConcurrentDictionary<int, Question> _unanswered = new();
    private volatile bool _isConnected;
    private volatile int _waitMs;
    private int _lastId;

    public Daemon(int port, string token)
    {
        try
        {
            _client.Connect(IPAddress.Loopback, port);
        }
        catch (SocketException)
        {
            return;
        }
        _isConnected = true;
        Send(token);
        // Requests block while they wait, so the answers must not need a thread of the pool.
        new Thread(Listen) { IsBackground = true, Name = "locsync" }.UnsafeStart();
    }

    public bool IsConnected => _isConnected;

    /// <summary>How long one request may wait for all of its new texts.</summary>
    public int WaitMs => _waitMs;

    public LiveCatalog Catalog(string baseName) => _catalogs.GetOrAdd(baseName, name => new LiveCatalog(name, this));

    /// <summary>Without a key, it asks for the catalog's texts, now and whenever they change.</summary>
    public Question Ask(string catalog, string? key = null, string? culture = null)
    {
        var id = Interlocked.Increment(ref _lastId);
        var question = _unanswered[id] = new Question();
        Send($$"""{"id":{{id}},"catalog":{{Quote(catalog)}},"key":{{Quote(key)}},"culture":{{Quote(culture)}}}""");
        return question;
    }

    // An application may have turned off the serializer's reflection.
    private static string Quote(string? text) =>
        text is null ? "null" : $"\"{JsonEncodedText.Encode(Encoding.UTF8.GetBytes(text))}\"";

    private void Send(string line)
    {
        try
        {
            lock (_client) _client.GetStream().Write(Encoding.UTF8.GetBytes(line + "\n"));
        }
        catch (Exception)
        {
            Disconnect();
        }
    }

    private void Listen()
    {
        try
        {
            using var reader = new StreamReader(_client.GetStream());
            while (reader.ReadLine() is { } line)
            {
                using var message = JsonDocument.Parse(line);
                Receive(message.RootElement);
            }
        }
        catch (Exception)
        {
            // An exception that left this thread would end the application.
        }
        Disconnect();
    }

    private void Receive(JsonElement message)
    {
        if (message.TryGetProperty("waitMs", out var waitMs)) _waitMs = waitMs.GetInt32();
        if (message.TryGetProperty("catalog", out var catalog))
        {
            var texts = new ResxTexts(message.GetProperty("files"), message.GetProperty("sourceLanguage").GetString()!);
            Catalog(catalog.GetString()!).Replace(texts);
        }
        if (message.TryGetProperty("answered", out var id) && _unanswered.TryRemove(id.GetInt32(), out var question))
            question.Answered.Set();
    }

    private void Disconnect()
    {
        _isConnected = false;
        _client.Dispose();
        foreach (var question in _unanswered.Values) question.Answered.Set();
        _unanswered.Clear();
    }
}
