admm ships these libraries in lib/, unchanged. Each line gives a jar, its group, its licences, and its project's address.
The source of each is published beside the jar, under the same Maven coordinates.

A library's own licence and notices are in the folder here that has its name. Apache-2.0.txt and EPL-2.0.txt serve all
libraries under those licences. Where a library offers the EPL or the LGPL, admm takes it under the EPL.

<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${library.artifactId}-${library.version}.jar | ${library.groupId} | ${entry.getValue()?join("; ")} | ${library.url!"-"}
</#list>
