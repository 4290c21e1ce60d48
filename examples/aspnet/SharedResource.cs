namespace Shop;

/// <summary>Names the texts that several classes and views share.</summary>
public class SharedResource;
