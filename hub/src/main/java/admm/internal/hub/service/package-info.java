/** What a hub and a site have in common. */
@NullMarked
package admm.internal.hub.service;

import org.jspecify.annotations.NullMarked;
